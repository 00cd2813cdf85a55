# For .github/workflows/ of a project that has wireproof among its devDependencies, and a profile in wireproof.yaml.
name: conformance
on: [push, pull_request]

jobs:
  certify:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20, cache: npm }
      - run: npm ci
      # Build your implementation here. The profile starts it.
      - run: npx wireproof certify wireproof.yaml --shard ${{ matrix.shard }}/3 --out shard
        env:
          WIREPROOF_KEY: ${{ secrets.WIREPROOF_KEY }}
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with: { name: 'shard-${{ matrix.shard }}', path: shard }

  report:
    needs: certify
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20, cache: npm }
      - run: npm ci
      - uses: actions/download-artifact@v4
        with: { pattern: 'shard-*' }
      - run: npx wireproof merge shard-* --out reports
      - run: cat reports/summary.md >> "$GITHUB_STEP_SUMMARY"
        if: ${{ !cancelled() }}
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with: { name: conformance-report, path: reports }
