# A maintenance office. Run it with: wetwell office office.yaml --data-dir DIR
version: 1
office:
  name: Eastside maintenance office
  time_zone: America/Detroit
  silent_after: 2 min        # a shorter drop is shown, but wakes nobody

mqtt:
  broker: ssl://broker.example.org:8883
  user: office
  password: {env: BROKER_PASSWORD}

web:
  listen: 127.0.0.1:8080

notifications:
  email:
    server: mail.example.org:587
    from: wetwell@example.org
  recipients:
    on-call: {email: on-call@example.org}
    supervisor: {email: supervisor@example.org, after: 15 min}
  test: {days: mon, at: "09:00"}

# Optional: every station that publishes is followed. These are missed even if they never do.
stations:
  - {id: underpass, name: Route 9 underpass, page: "https://10.20.0.7:8080"}
  - mill-lane
