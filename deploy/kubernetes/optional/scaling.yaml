# Scales on the depth of the queue. It needs KEDA, and a Prometheus that scrapes the pods.
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: wayfare
spec:
  scaleTargetRef: {name: wayfare}
  minReplicaCount: 2
  maxReplicaCount: 10 # each takes up to 9 of PostgreSQL's connections
  triggers:
    - type: prometheus
      metadata:
        serverAddress: http://prometheus.monitoring:9090
        # Every replica reports the whole store, hence max and not sum. Running jobs count too, or
        # busy replicas would be removed as soon as the queue was empty.
        query: max(wayfare_jobs_queued) + max(wayfare_jobs_running)
        threshold: "2" # jobs per replica: its workers
