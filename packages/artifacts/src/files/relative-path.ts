/** Whether a path has forward slashes and stays inside its folder on every platform. */
export const isPlainRelativePath = (path: string): boolean =>
  path.split("/").every((part) => !/^\.{0,2}$|[\\:\p{Cc}]/u.test(part));
