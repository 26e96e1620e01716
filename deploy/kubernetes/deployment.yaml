apiVersion: apps/v1
kind: Deployment
metadata:
  name: toponym
spec:
  replicas: 2
  selector:
    matchLabels:
      app.kubernetes.io/name: toponym
  strategy:
    rollingUpdate:
      maxSurge: 1
      maxUnavailable: 0
  template:
    metadata:
      labels:
        app.kubernetes.io/name: toponym
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      # More than the two times of the drain together.
      terminationGracePeriodSeconds: 45
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile:
          type: RuntimeDefault
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: toponym
      containers:
        - name: toponym
          image: toponym
          env:
            - name: TOPONYMD_DATABASE
              valueFrom:
                secretKeyRef: {name: toponym, key: database}
            - {name: TOPONYMD_ADMIN_TOKEN_FILE, value: /run/secrets/toponym/admin-token}
            - {name: TOPONYMD_PROBES, value: "0.0.0.0:8081"}
            - {name: TOPONYMD_DRAIN_DELAY, value: "5"}
            - {name: TOPONYMD_DRAIN_TIMEOUT, value: "30"}
            # The workers' caps leave room under the limit below, at which the whole pod is killed.
            - {name: TOPONYMD_WORKERS, value: "2"}
            - {name: TOPONYMD_WORKER_MEMORY, value: "2048"}
          ports:
            - {name: http, containerPort: 8080}
            - {name: grpc, containerPort: 50051}
            - {name: probes, containerPort: 8081}
          resources:
            requests: {cpu: "2", memory: 2Gi}
            limits: {memory: 6Gi}
          # A migration runs before the server listens.
          startupProbe:
            httpGet: {path: /healthz, port: probes}
            periodSeconds: 2
            failureThreshold: 150
          # It does not ask the database: a restart would not bring that back.
          livenessProbe:
            httpGet: {path: /healthz, port: probes}
            timeoutSeconds: 5
          readinessProbe:
            httpGet: {path: /readyz, port: probes}
            periodSeconds: 2
            timeoutSeconds: 2
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - {name: admin-token, mountPath: /run/secrets/toponym, readOnly: true}
            - {name: scratch, mountPath: /tmp}
      volumes:
        - name: admin-token
          secret:
            secretName: toponym
            items:
              - {key: admin-token, path: admin-token}
        - name: scratch
          emptyDir: {}
