struct Packet {
  int class;
  union {
    unsigned word;
    struct {
      unsigned short low, high;
    };
  };
};
void swapHalves(struct Packet* packet);
unsigned otherSum(void);
