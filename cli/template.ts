/** A commented profile, with the settings of a suite between those that all suites have. */
export function profileText(suite: string, role: string, settings: string, exampleId: string): string {
  return `# Describes a subject for "wireproof certify".
suite: ${suite}
role: ${role}

${settings}
# name: My product 1.2      # for the head of the report
# tolerance: 1              # multiplies every allowance for timing, up to 10

# Failures that do not fail the run. One that starts to pass does.
# knownFailures:
#   ${exampleId}: fixed in the next release
`;
}
