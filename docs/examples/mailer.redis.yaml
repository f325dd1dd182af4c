# For a server started with: redis-server --port 6380
url: redis://127.0.0.1:6380
key_prefix: mailer
topic: mail
workers: 4
batch:
  size: 100
  timeout_ms: 200
retry:
  attempts: 5
  backoff_ms: 1000
