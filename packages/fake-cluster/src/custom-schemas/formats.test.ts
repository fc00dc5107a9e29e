import { testFormats } from "../../../../tooling/test-formats";
import { KUBERNETES_FORMATS } from "./formats";

testFormats(KUBERNETES_FORMATS, "kubernetes");
