export { type AddedScans, addScans } from "./add";
export { drawPage, findPage, type FoundPage, pagePicture, rereadPage } from "./pages";
export { type PictureRequest } from "../run/scans/reading";
export { prepareForScans } from "./pool";
