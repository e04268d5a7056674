export const makeImages = 1;
