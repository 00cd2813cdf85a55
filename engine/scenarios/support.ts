// The one file of support code that Cucumber knows of.
import { importStepFiles } from './step-files.js';

await importStepFiles();
