// The entry of the bundle that reads PDFs and turns them into pixels.
export { readPdf } from "./pages";
export { pixelsOf, pngOf } from "./png";
