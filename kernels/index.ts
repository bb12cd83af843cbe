// The scan reader's loops over pixels, in AssemblyScript. main/scan/read/kernels.ts loads them and lists their parameters.
export { clearPrint, darknessOf, nextInk } from "./added-ink";
export { addedIn, depthOf, inkMap, leaveOut, learnLook, ringOf, shapeOf, spotIn, underlineOf } from "./bubble-ink";
export { cellAt, meanOver, RADIUS, samplePatch, SIDE } from "./cells";
export { inkedShare } from "./fingerprint";
export { chainedInk } from "./glance";
export { decodeScan, describeComponent, describeTable } from "./jpeg";
export { evenOut, paperMap } from "./lighting";
export { allocate, release, RESULTS, valueAtRank } from "./memory";
export { measureOverhang } from "./overhang";
export { streakAt } from "./page-streak";
export { finderScore, placeRing, RING_PIXELS, ringScore, usePattern } from "./patterns";
export { drawTile, focusOn, greyAt, lookAt, TILE } from "./picture";
export { darkRuns, shrink, soften } from "./pixels";
export { ridgeIn } from "./ridge";
export { streakThrough } from "./streaks";
export { observe, startSurface, uncertaintyAt } from "./surface";
export { chooseBubble, CUTS, findTips } from "./tips";
