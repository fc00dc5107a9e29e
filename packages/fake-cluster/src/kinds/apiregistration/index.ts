import { apiService } from "./api-service";

export const apiregistrationKinds = {
  APIService: () => apiService,
};
