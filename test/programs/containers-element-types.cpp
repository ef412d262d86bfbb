// Elements that are incomplete at first, can only be moved, or can't be moved at all.
#include <cstdio>
#include <deque>
#include <list>
#include <map>
#include <memory>
#include <queue>
#include <set>
#include <string>
#include <unordered_map>
#include <vector>

struct Tree {
  int value = 0;
  std::vector<Tree> children;
  std::list<Tree> more;
  std::map<std::string, Tree> named;
  std::unique_ptr<Tree> next;
  std::vector<Tree>::iterator chosen;

  int total() const {
    int sum = value + (next ? next->total() : 0);
    for (const Tree& child : children) sum += child.total();
    for (const Tree& child : more) sum += child.total();
    for (const auto& entry : named) sum += entry.second.total();
    return sum;
  }
};

struct Pinned {
  int value;
  Pinned(int a = 1, int b = 1) : value(a * b) {}
  Pinned(const Pinned&) = delete;
};

struct Constant {
  const int value;
};

int main() {
  Tree root;
  for (int i = 1; i <= 5; ++i) root.children.emplace_back().value = i;
  root.more.emplace_back().value = 20;
  root.named["left"].named["deep"].value = 300;
  root.next = std::make_unique<Tree>();
  root.next->value = 4000;
  printf("%d\n", root.total());

  typedef std::unique_ptr<int> Box;
  auto box = [](int value) { return std::make_unique<int>(value); };
  std::vector<Box> boxes(2);
  boxes.insert(boxes.begin(), box(1));
  boxes.erase(boxes.begin() + 1);
  std::vector<std::vector<Box>> nested;
  nested.push_back(std::move(boxes));
  nested.resize(9);
  std::deque<Box> line(std::make_move_iterator(nested[0].begin()), std::make_move_iterator(nested[0].end()));
  line.insert(line.begin() + 1, box(2));
  std::map<int, Box> owned;
  owned[1] = box(3);
  owned.emplace(2, box(4));
  owned.insert({3, box(5)});
  owned.insert(std::make_pair(4, box(6)));
  std::unordered_map<std::string, Box> byName;
  byName.emplace("seven", box(7));
  auto moved = std::move(byName);
  std::set<Box> distinct;
  distinct.insert(box(8));
  std::queue<Box> waiting;
  waiting.push(box(9));
  printf("%d %d %d %d %d %d %d\n", *line[0], *line[1], *owned.at(3), *owned[4], *moved["seven"], **distinct.begin(),
         *waiting.front());

  std::deque<Pinned> pins(2);
  pins.emplace_front(2, 3);
  std::list<Pinned> pinList;
  pinList.emplace_back(4, 5);
  std::vector<Pinned> pinVector(3);
  std::map<int, Pinned> pinMap;
  pinMap[0];
  pinMap.try_emplace(1, 6, 7);
  pinMap.emplace(std::piecewise_construct, std::forward_as_tuple(2), std::forward_as_tuple(8, 9));
  printf("%d %d %d %d %d\n", pins[0].value, pinList.back().value, pinVector[2].value, pinMap[1].value, pinMap[2].value);

  std::vector<Constant> constants;
  for (int i = 0; i < 5; ++i) constants.push_back({i});
  std::vector<std::pair<std::string, int*>> pointers{{"none", nullptr}, {"zero", 0}};
  std::vector<std::vector<int>> matrix(3, std::vector<int>(4, 2));
  std::vector deduced(matrix[0].begin(), matrix[0].end());
  printf("%d %zu %d %zu\n", constants[4].value, pointers.size(), matrix[2][3], deduced.size());
  return 0;
}
