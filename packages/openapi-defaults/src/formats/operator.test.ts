import { testFormats } from "../../../../tooling/test-formats";
import { OPERATOR_FORMATS } from "./operator";

testFormats(OPERATOR_FORMATS, "operator");
