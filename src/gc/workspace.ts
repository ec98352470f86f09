// How the collectors divide the workspace, the memory that they share with compiled code. Offsets are in bytes.
//
//     +0 nursery's bounds   +16 mature space's bounds   +32 store buffer's cursor   +36 root   +64 store buffer ...

export const NURSERY_BOUNDS = 0;
export const MATURE_BOUNDS = 16;
export const STORE_BUFFER_CURSOR = 32;
/** Holds a root while it is traced, so that the trace can treat it like any other slot. */
export const ROOT_SLOT = 36;
export const STORE_BUFFER = 64;
