// An array that is folded into the rows of a texture has this many items in each.
const int FOLDED_BITS = 13, FOLDED_ROW = 1 << FOLDED_BITS;
