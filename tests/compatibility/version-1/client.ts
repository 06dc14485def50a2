// Written by `samewise generate`. Do not edit.
import { createPrecompiledValidator } from "samewise/ajv-client/precompiled";
import { type Client, type ClientOptions, createClient } from "samewise/client";
import type { api } from "../api.js";
import manifest from "./manifest.json" with { type: "json" };
import validators from "./validators.js";

/** Checks a request before it is sent, with no `eval`. */
export const validateOnClient = createPrecompiledValidator(validators);

/** Makes a client with options of your own, such as `baseUrl` and `headers`. */
export function createApiClient<Own extends object = object>(
  options?: ClientOptions<Own> & Partial<NoInfer<Own>>,
): Client<typeof api, Own> {
  return createClient<typeof api, Own>(manifest, Object.assign({ validateOnClient }, options));
}

/** A client of the page's own origin. */
export const client: Client<typeof api> = createApiClient();
