/** `{"alg":"RS256","kid":"hookrig"}`. It tells our tokens from any other, such as a real cluster's in a fixture. */
export const TOKEN_HEADER = "eyJhbGciOiJSUzI1NiIsImtpZCI6Imhvb2tyaWcifQ";

export function looksIssued(token: string): boolean {
  return token.startsWith(`${TOKEN_HEADER}.`);
}

/** From the value of an Authorization header. Empty if it holds none. */
export function bearerToken(authorization = ""): string {
  const [scheme = "", token = ""] = authorization.trim().split(" ");
  return scheme.toLowerCase() === "bearer" ? token : "";
}
