export const coreOperationSettings = {};

export const gatewayOperationSettings = {};
