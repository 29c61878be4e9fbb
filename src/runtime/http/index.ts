export { expressErrorHandler, type ExpressRequestLike, type ExpressResponseLike, expressRoute } from "./express.ts";
export { fastifyErrorHandler, type FastifyReplyLike, type FastifyRequestLike, fastifyRoute } from "./fastify.ts";
export { fetchRoute, type HonoContextLike } from "./fetch.ts";
export { fromResponse, type FromResponseOptions, type ResponseError } from "./from-response.ts";
export { type ProblemDetails, type ProblemOptions, toProblemDetails } from "./problem.ts";
export type { RequestError, RequestSchemas, Validated } from "./request.ts";
export type { Route, ServerOptions } from "./route.ts";
export { type ErrorStatus, HttpError } from "./status.ts";
export { type ResponseOptions, toResponse } from "./to-response.ts";
