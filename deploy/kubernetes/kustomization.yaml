# Replicas on a PostgreSQL database that you run. Put your registry's image below, and then:
#
#   kubectl create secret generic toponym --from-literal=database=postgresql://USER:PASSWORD@HOST/NAME \
#     --from-literal=admin-token="$(openssl rand -hex 32)"
#   kubectl apply -k deploy/kubernetes
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - deployment.yaml
  - service.yaml
  - disruption_budget.yaml
images:
  - name: toponym
    newName: toponym
    newTag: 0.1.0
