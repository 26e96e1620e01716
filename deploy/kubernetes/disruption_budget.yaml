apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: toponym
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: toponym
