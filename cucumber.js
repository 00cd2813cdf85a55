// Lets `npx cucumber-js` run the features in a checkout.
import './scripts/build.js';

export default { import: ['dist/steps/**/*.steps.js'] };
