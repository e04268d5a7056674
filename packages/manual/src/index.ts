export { makeImages } from "./images.ts";
export { referencePages } from "./reference/pages.ts";
export { buildSite } from "./site.ts";
