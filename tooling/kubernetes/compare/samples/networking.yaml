- apiVersion: networking.k8s.io/v1
  kind: Ingress
  metadata: { name: plain }
  spec:
    ingressClassName: nginx
    defaultBackend: { resource: { apiGroup: a.example, kind: Bucket, name: files } }
    tls: [{ hosts: [shop.example], secretName: tls }]
    rules:
      - host: shop.example
        http:
          paths:
            - { path: /cart, pathType: Prefix, backend: { service: { name: web, port: { number: 80 } } } }
            - {
                path: /old,
                pathType: ImplementationSpecific,
                backend: { service: { name: web, port: { name: http } } },
              }
      - host: "*.shop.example"
  status:
    {
      loadBalancer:
        {
          ingress:
            [{ ip: 192.0.2.1, hostname: lb.example, ports: [{ port: 80, protocol: TCP, error: a.example/Busy }] }],
        },
    }
- apiVersion: networking.k8s.io/v1
  kind: IngressClass
  metadata: { name: plain }
  spec:
    {
      controller: a.example/ingress,
      parameters: { apiGroup: a.example, kind: Settings, name: main, scope: Namespace, namespace: shop },
    }
- apiVersion: networking.k8s.io/v1
  kind: NetworkPolicy
  metadata: { name: plain }
  spec:
    podSelector: { matchLabels: { app: web } }
    policyTypes: [Ingress, Egress]
    ingress:
      - from:
          [
            {
              podSelector: { matchExpressions: [{ key: app, operator: Exists }] },
              namespaceSelector: { matchLabels: { team: shop } },
            },
          ]
        ports: [{ protocol: TCP, port: 80, endPort: 90 }, { port: http }]
    egress:
      [{ to: [{ ipBlock: { cidr: 192.0.2.0/24, except: [192.0.2.0/28] } }], ports: [{ protocol: UDP, port: 53 }] }]
- {
    apiVersion: networking.k8s.io/v1,
    kind: IPAddress,
    metadata: { name: 192.0.2.1 },
    spec: { parentRef: { group: a.example, resource: things, namespace: shop, name: web } },
  }
- apiVersion: networking.k8s.io/v1
  kind: ServiceCIDR
  metadata: { name: plain }
  spec: { cidrs: [198.51.100.0/24, "2001:db8::/112"] }
  status:
    {
      conditions:
        [
          {
            type: Ready,
            status: "False",
            reason: Terminating,
            message: Off,
            lastTransitionTime: "2020-06-01T00:00:00Z",
          },
        ],
    }
- apiVersion: discovery.k8s.io/v1
  kind: EndpointSlice
  metadata: { name: plain }
  addressType: IPv4
  ports: [{ name: http, port: 80, protocol: TCP, appProtocol: http }, { name: dns, port: 53 }]
  endpoints:
    - addresses: [192.0.2.1]
      conditions: { ready: true, serving: true, terminating: false }
      hostname: web
      nodeName: node
      zone: a
      deprecatedTopology: { rack: a }
      targetRef: { kind: Pod, name: web }
      hints: { forZones: [{ name: a }], forNodes: [{ name: node }] }
- {
    apiVersion: discovery.k8s.io/v1,
    kind: EndpointSlice,
    metadata: { name: six },
    addressType: IPv6,
    endpoints: [{ addresses: ["2001:db8::1"] }],
  }
- {
    apiVersion: discovery.k8s.io/v1,
    kind: EndpointSlice,
    metadata: { name: named },
    addressType: FQDN,
    endpoints: [{ addresses: [db.example] }],
  }
