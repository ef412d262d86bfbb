// dynamic_cast to a class that occurs twice in the object.
#include <cstdio>

struct Node { virtual ~Node() {} };
struct Named : Node { int id; explicit Named(int n) : id(n) {} };
struct Left : Named { Left() : Named(1) {} };
struct Right : Named { Right() : Named(2) {} };
struct Other { virtual ~Other() {} };
struct Both : Left, Right, Other {};

int main() {
  Both both;
  Node* left = static_cast<Left*>(&both);
  Node* right = static_cast<Right*>(&both);
  Other* other = &both;
  std::printf("%d %d\n", dynamic_cast<Named*>(left)->id, dynamic_cast<Named*>(right)->id);
  std::printf("%d %d\n", dynamic_cast<Named*>(other) == nullptr, dynamic_cast<Right*>(left)->id);
}
