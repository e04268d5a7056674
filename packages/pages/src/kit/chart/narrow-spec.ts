type Node = Record<string, unknown>;

/** In the figure's own pixels: with its axis, one panel fills a phone. */
const panelWidth = 270;

const isNode = (value: unknown): value is Node => typeof value === "object" && value !== null;

function narrowLegend(legend: Node, scale: unknown): Node {
  const labels = isNode(scale) && Array.isArray(scale.domain) ? scale.domain.map(String) : [];
  const widest = 50 + 6 * Math.max(0, ...labels.map(({ length }) => length));
  const columns = Math.max(1, Math.floor(panelWidth / widest));
  const layout = legend.type === "gradient" ? { gradientLength: panelWidth } : { columns };
  return { ...legend, ...layout, titleOrient: "top", titlePadding: 4 };
}

function narrowed(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(narrowed);
  if (!isNode(value)) return value;
  const entries = Object.entries(value).map(([key, inner]) => [
    key === "hconcat" ? "vconcat" : key,
    key === "data" || key === "config" ? inner : narrowed(inner),
  ]);
  const node: Node = Object.fromEntries(entries);
  if (typeof node.width === "number" && typeof node.height === "number") {
    node.height = Math.round(node.height * (node.height > 150 ? 0.8 : 0.75));
    node.width = panelWidth;
  }
  // A smaller panel has room for fewer ticks. Those that a figure chose by hand stay.
  if (isNode(node.axis) && !node.axis.values) node.axis.tickCount = 4;
  if (isNode(node.legend)) node.legend = narrowLegend(node.legend, node.scale);
  return node;
}

/** A figure with its panels one under another. Shrinking the whole figure would make its text unreadable. */
export function narrowSpec<Spec extends { config?: object }>(spec: Spec): Spec {
  const { legend = {} } = spec.config as { legend?: object };
  const config = { ...spec.config, legend: { ...legend, layout: { direction: "vertical", margin: 4 } } };
  return { ...(narrowed(spec) as Spec), config };
}
