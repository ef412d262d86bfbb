// Runs a compiled pattern by backtracking. What is left to try is kept on the heap, so a long text needs no stack.
//
// Where libstdc++ departs from ECMAScript, this does too: a repetition keeps what its earlier iterations captured and may
// end with an empty one, and a reference to a group that took no part fails. In POSIX's grammars the longest alternative
// wins, but a repetition gives up characters only if there is no match without that.
#pragma once
#include <__regex_compiler.h>
#include <__regex_results.h>

namespace std {

template <class Iterator, class Traits> class __regex_machine {
  typedef __regex_instruction Instruction;
  typedef typename Traits::char_type Char;

  // A choice to come back to, or a change to undo on the way there. `index` is an instruction, a group or a loop.
  struct Frame {
    Instruction::Operation cause;
    int index;
    size_t count;
    Iterator position;
  };
  struct Loop {
    Iterator position;
    size_t turnsThere;
  };

  const __regex_program<Traits>& program;
  const Iterator first, last;
  regex_constants::match_flag_type flags;
  const bool mustReachEnd;
  vector<sub_match<Iterator>> groups;
  vector<Loop> loops;
  vector<Frame> stack;

 public:
  __regex_machine(const __regex_program<Traits>& program, Iterator first, Iterator last,
                  regex_constants::match_flag_type given, bool mustReachEnd)
      : program(program), first(first), last(last), flags(given), mustReachEnd(mustReachEnd),
        groups(program.groupCount + 1), loops(program.loopCount) {
    using namespace regex_constants;
    if (flags & match_prev_avail) flags &= ~(match_not_bol | match_not_bow);
  }

  // Gives the groups of the leftmost match, or none.
  vector<sub_match<Iterator>> search() {
    vector<sub_match<Iterator>> found;
    if (program.code.empty()) return found;
    for (Iterator start = first;; ++start) {
      matchAt(start, found);
      if (!found.empty() || start == last || mustReachEnd || flags & regex_constants::match_continuous) return found;
    }
  }

 private:
  void matchAt(Iterator start, vector<sub_match<Iterator>>& found) {
    int step = 0;
    Iterator at = start;
    size_t framesWithMatch = 0;
    do {
      if (!advance(step, at) || (mustReachEnd && at != last)) continue;
      if (at == start && flags & regex_constants::match_not_null) continue;
      if (found.empty() || std::distance(start, at) > found[0].length()) {
        found = groups;
        found[0].first = start, found[0].second = at, found[0].matched = true;
      }
      if (!program.isPosix() || at == last) return;
      framesWithMatch = stack.size();
    } while (backtrack(step, at, 0, framesWithMatch));
  }

  bool takes(const Instruction& instruction, Iterator at) const {
    if (at == last) return false;
    if (instruction.operation == Instruction::set) return program.sets[instruction.operand].has(*at, program.traits);
    return __code_of(program.translated(*at)) == unsigned(instruction.operand);
  }

  // Follows the instructions until one fails, or one accepts.
  bool advance(int& step, Iterator& at) {
    for (;; step++) {
      const Instruction& instruction = program.code[step];
      const auto [operation, operand] = instruction;
      switch (operation) {
        case Instruction::character:
        case Instruction::set:
          if (!takes(instruction, at)) return false;
          ++at;
          break;
        case Instruction::run: {
          size_t count = 0;
          for (step++; takes(program.code[step], at); ++at) count++;
          if (count > 0) stack.push_back({operation, step + 1, count, at});
          break;
        }
        case Instruction::alternative:
        case Instruction::greedy:
          stack.push_back({operation, step + operand, 0, at});
          break;
        case Instruction::lazy:
          stack.push_back({operation, step + 1, 0, at});
          [[fallthrough]];
        case Instruction::jump:
          step += operand - 1;
          break;
        case Instruction::enter: {
          Loop& loop = loops[operand];
          size_t turns = loop.turnsThere > 0 && loop.position == at ? loop.turnsThere : 0;
          if (turns == 2) return false;
          stack.push_back({operation, operand, loop.turnsThere, loop.position});
          loop = {at, turns + 1};
          break;
        }
        case Instruction::open:
          stack.push_back({operation, operand, 0, groups[operand].first});
          groups[operand].first = at;
          break;
        case Instruction::close:
          stack.push_back({operation, operand, groups[operand].matched, groups[operand].second});
          groups[operand].second = at, groups[operand].matched = true;
          break;
        case Instruction::backReference:
          if (!takeAgain(groups[operand], at)) return false;
          break;
        case Instruction::lineStart:
          if (hasCharacterBefore(at) ? !endsLine(*std::prev(at)) : flags & regex_constants::match_not_bol) return false;
          break;
        case Instruction::lineEnd:
          if (at != last ? !endsLine(*at) : flags & regex_constants::match_not_eol) return false;
          break;
        case Instruction::wordBoundary:
          if (isWordBoundary(at) != bool(operand)) return false;
          break;
        case Instruction::ahead:
        case Instruction::notAhead:
          if (matchesAhead(step + 1, at) != (operation == Instruction::ahead)) return false;
          step += operand - 1;
          break;
        case Instruction::accept:
          return true;
      }
    }
  }

  // Goes back to the latest choice above `floor`. The first `framesWithMatch` frames have led to a match already.
  bool backtrack(int& step, Iterator& at, size_t floor, size_t& framesWithMatch) {
    while (stack.size() > floor) {
      Frame frame = stack.back();
      stack.pop_back();
      bool hasMatch = stack.size() < framesWithMatch;
      if (hasMatch) framesWithMatch = stack.size();
      if (frame.cause == Instruction::enter) {
        loops[frame.index] = {frame.position, frame.count};
      } else if (frame.cause == Instruction::open) {
        groups[frame.index].first = frame.position;
      } else if (frame.cause == Instruction::close) {
        groups[frame.index].second = frame.position, groups[frame.index].matched = frame.count;
      } else if (!hasMatch || frame.cause == Instruction::alternative) {
        if (frame.cause == Instruction::run) {
          --frame.position;
          if (--frame.count > 0) stack.push_back(frame);
        }
        step = frame.index, at = frame.position;
        return true;
      }
    }
    return false;
  }

  // A lookahead keeps what it has captured, but is never tried in a second way.
  bool matchesAhead(int step, Iterator at) {
    size_t floor = stack.size(), framesWithMatch = 0;
    while (!advance(step, at))
      if (!backtrack(step, at, floor, framesWithMatch)) return false;
    size_t kept = floor;
    for (size_t index = stack.size(); index-- > floor;)
      if (stack[index].cause == Instruction::enter) loops[stack[index].index] = {stack[index].position, stack[index].count};
    for (size_t index = floor; index < stack.size(); index++)
      if (stack[index].cause == Instruction::open || stack[index].cause == Instruction::close) stack[kept++] = stack[index];
    stack.resize(kept);
    return true;
  }

  bool takeAgain(const sub_match<Iterator>& group, Iterator& at) const {
    if (!group.matched) return false;
    for (Iterator earlier = group.first; earlier != group.second; ++earlier, ++at)
      if (at == last || program.translated(*earlier) != program.translated(*at)) return false;
    return true;
  }

  bool hasCharacterBefore(Iterator at) const { return at != first || flags & regex_constants::match_prev_avail; }
  bool endsLine(Char c) const {
    return program.flags & regex_constants::multiline && !program.isPosix() && (c == '\n' || c == '\r');
  }
  bool isWordBoundary(Iterator at) const {
    if (at == first && flags & regex_constants::match_not_bow) return false;
    if (at == last && flags & regex_constants::match_not_eow) return false;
    bool isAfterWord = hasCharacterBefore(at) && program.traits.isctype(*std::prev(at), program.wordClass);
    return isAfterWord != (at != last && program.traits.isctype(*at, program.wordClass));
  }
};

}  // namespace std
