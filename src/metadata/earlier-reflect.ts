/** The functions of `Reflect` before `reflect-metadata` is loaded. `reflect.ts` must import this module first. */
export const earlierReflect: PropertyDescriptorMap = Object.getOwnPropertyDescriptors(Reflect);
