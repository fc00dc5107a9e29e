name: ingress-sizer
