/** The end of a commented profile. */
export function commonSettings(exampleId: string): string {
  return `
# name: My product 1.2      # for the head of the report
# tolerance: 1              # multiplies every allowance for timing, up to 10

# Failures that do not fail the run. One that starts to pass does.
# knownFailures:
#   ${exampleId}: fixed in the next release
`;
}
