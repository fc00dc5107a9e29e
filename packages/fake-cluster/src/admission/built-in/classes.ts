import { defaultClassAmong, giveStorageClass, STORAGE_CLASSES, storageClassOf } from "../../kinds/shared/default-class";
import { compareAmounts } from "../../kinds/shared/field-checks/amounts";
import { INGRESS_CLASSES } from "../plugin-concerns";
import { changesFixture, forbidden, type Plugin } from "./plugin";

const SIZE = "spec.resources.requests.storage";

export const defaultStorageClass: Plugin = {
  mutate({ endpoint, object, server }) {
    if (endpoint === "PersistentVolumeClaim") giveStorageClass(object, server);
  },
};

export const defaultIngressClass: Plugin = {
  mutate({ endpoint, object, server }) {
    if (endpoint !== "Ingress.networking.k8s.io") return;
    if (object.at("metadata.annotations").key("kubernetes.io/ingress.class").isSet) return;
    const classes = server.store.all(INGRESS_CLASSES);
    const ingressClassName = defaultClassAmong(classes, "ingressclass.kubernetes.io/is-default-class");
    object.at("spec").fillUnset({ ingressClassName });
  },
};

/** That a claim is bound before it grows is already a rule of its kind. */
export const claimResize: Plugin = {
  validate(write) {
    const { endpoint, object, old, server } = write;
    if (endpoint !== "PersistentVolumeClaim" || !old || compareAmounts(object.at(SIZE), old.at(SIZE)) <= 0) return;
    const name = storageClassOf(old) ?? "";
    const storageClass = name === storageClassOf(object) ? server.store.get(STORAGE_CLASSES, "", name) : undefined;
    // A fixture need not bring its class.
    if (storageClass ? storageClass.allowVolumeExpansion === true : changesFixture(write)) return;
    throw forbidden(
      write,
      "only dynamically provisioned pvc can be resized and the storageclass that provisions the pvc must support resize",
    );
  },
};
