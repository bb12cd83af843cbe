export { type AddedScans, addScans } from "./add";
export { pagePicture, rereadPage } from "./pages";
export { type PictureRequest } from "../run/scans/reading";
export { prepareForScans } from "./pool";
