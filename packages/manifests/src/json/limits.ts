/** Deeper data is refused where it enters, so that no walk over it can overflow the stack. */
export const MAX_DEPTH = 1000;
