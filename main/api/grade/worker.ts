import { setFlagsFromString } from "node:v8";
import { serveTasks } from "../../system/task-worker";
import { gradeTasks } from "./tasks";

// Left to itself, V8 lets a heap grow to four times what is in use, and a large run is in several workers' heaps.
setFlagsFromString("--heap-growing-percent=20");

serveTasks(gradeTasks);
