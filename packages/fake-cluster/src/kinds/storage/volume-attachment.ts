import { subdomainProblems } from "@hookrig/kube-client/internal";
import { tooLong } from "../../fields/errors";
import type { Field } from "../../fields/field";
import { checkDriverName } from "../shared/field-checks/domains";
import { followsIfSet } from "../shared/field-checks/pointers";
import { dropFeature } from "../shared/gates";
import { keepInside } from "../shared/inner-form";
import { checkInlineVolumeSpec, defaultVolumeSpec } from "../shared/persistent-volume-spec";
import { type Strategy, USER_METADATA } from "../strategy";
import { checkMapSize, MAX_MAP_SIZE } from "./class-checks";

const ERRORS = ["status.attachError", "status.detachError"];

function checkSource(source: Field): void {
  const [inline, name] = [source.at("inlineVolumeSpec"), source.at("persistentVolumeName")];
  const rule = "must specify exactly one of inlineVolumeSpec and persistentVolumeName";
  if (inline.isSet && name.isSet) source.forbidden(rule);
  else if (inline.isSet) checkInlineVolumeSpec(inline);
  else if (name.isSet) name.required("must specify non empty persistentVolumeName");
  else source.missing(rule);
}

export const volumeAttachment: Strategy = {
  defaults: (draft) => defaultVolumeSpec(draft.at("spec.source.inlineVolumeSpec")),
  dropGated(draft, old) {
    for (const error of ERRORS) dropFeature(draft, old, `${error}.errorCode`);
  },
  validate(object) {
    const spec = object.at("spec");
    spec.at("attacher").required();
    checkSource(spec.at("source"));
    spec.at("nodeName").mustFollow(subdomainProblems);
  },
  validateCreate(object) {
    checkDriverName(object.at("spec.attacher"));
    followsIfSet(object.at("spec.source.persistentVolumeName"), subdomainProblems);
  },
  validateUpdate(object, old) {
    keepInside(object, old, "spec", "storage.VolumeAttachmentSpec");
  },
  validateStatus(object) {
    checkMapSize(object.at("status.attachmentMetadata"));
    for (const error of ERRORS.map((path) => object.at(path))) {
      // The message names the limit of the metadata.
      if (Buffer.byteLength(error.at("message").text) > 1024)
        error.report(tooLong(error.at("message").path, MAX_MAP_SIZE));
      error.at("errorCode").between(0, 2 ** 31 - 1);
    }
  },
  statusIgnores: USER_METADATA,
};
