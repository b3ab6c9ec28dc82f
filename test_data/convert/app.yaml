# Settings of the order service.

defaults: &defaults
  retries: 3 # per request
  country: NO
  ports: &ports [80, 443]
  # timeout: 30

# Each service starts from the defaults.
services:
  web:
    <<: *defaults
    retries: 5
  admin:
    ports: *ports
    banner: | # shown at login
      Staff only.
      Café hours apply.

routes:
  # the home page
  - &home
    path: / # no prefix
    weight: 0.5

  - # the same again
    *home
