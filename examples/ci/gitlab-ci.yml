# For the .gitlab-ci.yml of a project that has wireproof among its devDependencies, and a profile in wireproof.yaml.
# A key goes in the masked variable WIREPROOF_KEY.
certify:
  image: node:20
  parallel: 3
  script:
    - npm ci
    # Build your implementation here. The profile starts it.
    - npx wireproof certify wireproof.yaml --shard $CI_NODE_INDEX/$CI_NODE_TOTAL --out shard-$CI_NODE_INDEX
  # The verdict is that of the next job.
  allow_failure:
    exit_codes: [1, 2]
  artifacts:
    when: always
    paths: [shard-*]

conformance:
  image: node:20
  needs: [certify]
  script:
    - npm ci
    - npx wireproof merge shard-* --out reports
  artifacts:
    when: always
    paths: [reports]
    reports:
      junit: reports/junit.xml
