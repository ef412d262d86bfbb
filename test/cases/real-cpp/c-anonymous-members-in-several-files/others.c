/* These have the members of Packet's innermost part, at other offsets. */
struct Frame {
  long new;
  struct {
    unsigned short low, high;
  };
};
typedef struct {
  unsigned short low, high;
} Halves;

unsigned otherSum(void) {
  struct Frame frame = {.new = -1, .low = 1, .high = 20};
  Halves halves = {300, 4000};
  return frame.low + frame.high + halves.low + halves.high;
}
