import { reportWithFiles } from "./report-with-files.js";

reportWithFiles().then((result) => console.log(JSON.stringify(result)));
