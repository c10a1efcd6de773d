generator:
  features:
    disable_all: true # without tracing, ogen is at its fastest
    enable: [paths/client]
  filters:
    methods: [GET]
    path_regex: ^/(commerce/subscriptions|commerce/orders/\{\w+\}|accounts/\{accountId\}(/plans)?)$
