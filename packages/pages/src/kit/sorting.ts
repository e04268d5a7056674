import { find } from "./dom.ts";

/** What a cell is sorted by: the number that `sortedBy` gave it, or else its text. */
function keyOf(cell: HTMLTableCellElement): number | string {
  const value = cell.querySelector("data")?.value;
  return value === undefined ? cell.textContent : Number(value);
}

/** Turns each heading of a table into a button that sorts by its column, and reverses the order when pressed again. */
export function makeSortable(table: HTMLTableElement): void {
  const [body] = table.tBodies;
  const headings = [...find<HTMLTableRowElement>("thead tr:last-child", table).cells];
  for (const [column, heading] of headings.entries()) {
    const button = document.createElement("button");
    button.append(...heading.childNodes);
    heading.append(button);
    button.addEventListener("click", () => {
      const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
      for (const other of headings) other.removeAttribute("aria-sort");
      heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
      const keyed = [...body.rows].map((row) => ({ row, key: keyOf(row.cells[column]) }));
      keyed.sort(({ key: a }, { key: b }) => {
        // Cells without a number go last, in either order.
        if (typeof a !== typeof b) return typeof a === "number" ? -1 : 1;
        return sign * (typeof a === "number" ? a - Number(b) : a.localeCompare(String(b)));
      });
      body.append(...keyed.map(({ row }) => row));
    });
  }
}
