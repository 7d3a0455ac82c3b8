//! Picks a few telling words of one factor.

use super::Word;
use super::parses::MAX_LENGTH;
use crate::grammar::{Grammar, Symbol, Terminal};
use crate::language::proof::{Dfa, Factor};
use crate::language::prover::Regulars;
use crate::language::search;
use crate::{Budget, Exhausted};

const PER_FACTOR: usize = 24;

/// The first is a shortest word. There is none if all are too long.
pub fn of(
    factor: Factor,
    grammar: &Grammar,
    regulars: &Regulars,
    random: &mut fastrand::Rng,
    budget: &Budget,
) -> Result<Vec<Word>, Exhausted> {
    let (mut needed, mut others) = (Vec::new(), Vec::new());
    match factor {
        Factor::Terminal(terminal) => needed.push(vec![terminal]),
        Factor::Regular(number) => {
            let dfa = regulars.dfa(number);
            budget.spend(100 * PER_FACTOR + 8 * dfa.moves.iter().map(Vec::len).sum::<usize>())?;
            let ways_out = ways_out(dfa);
            others.extend((0..4 * PER_FACTOR).map(|turn| wander(dfa, &ways_out, turn / 8, random)));
        }
        Factor::Nonterminal(head) => {
            let rule = grammar.rule(head);
            budget.spend(50 * PER_FACTOR + 8 * rule.len())?;
            let shortest = |symbols: &[Symbol]| grammar.shortest_word(symbols, MAX_LENGTH as u64);
            needed.extend(rule.iter().filter_map(|&production| shortest(grammar.body(production))));
            for turn in 0..4 * PER_FACTOR {
                others.extend(shortest(&search::grown(grammar, vec![head.into()], 2 + turn / 10, random, budget)?));
            }
        }
    }
    // A word of each production comes first. Of the others, half are the shortest and half are any.
    let by_length = |words: &mut Vec<Word>| {
        words.sort_by(|one, other| (one.len(), one).cmp(&(other.len(), other)));
        words.dedup();
    };
    by_length(&mut needed);
    by_length(&mut others);
    others.retain(|word| !needed.contains(word));
    let room = PER_FACTOR.saturating_sub(needed.len()).max(PER_FACTOR / 3).min(others.len());
    random.shuffle(&mut others[room.div_ceil(2)..]);
    needed.extend(others.into_iter().take(room));
    Ok(needed)
}

/// For each state that is not final, the first move of a shortest way to one that is.
fn ways_out(dfa: &Dfa) -> Vec<Option<(Terminal, u32)>> {
    let mut into = vec![Vec::new(); dfa.moves.len()];
    for (from, moves) in dfa.moves.iter().enumerate() {
        moves.iter().for_each(|&(terminal, to)| into[to as usize].push((from, terminal)));
    }
    let mut ways = vec![None; dfa.moves.len()];
    let mut pending: std::collections::VecDeque<usize> = (0..ways.len()).filter(|&at| dfa.accepting[at]).collect();
    while let Some(to) = pending.pop_front() {
        for &(from, terminal) in &into[to] {
            if !dfa.accepting[from] && ways[from].is_none() {
                ways[from] = Some((terminal, to as u32));
                pending.push_back(from);
            }
        }
    }
    ways
}

/// A word of the automaton that starts with so many random moves. It is cut off once it is too long to be a sample.
fn wander(dfa: &Dfa, ways_out: &[Option<(Terminal, u32)>], steps: usize, random: &mut fastrand::Rng) -> Word {
    let (mut word, mut state) = (Word::new(), 0);
    while word.len() <= MAX_LENGTH {
        let step = if word.len() < steps { random.choice(&dfa.moves[state]).copied() } else { ways_out[state] };
        let Some((terminal, next)) = step else { break };
        word.push(terminal);
        state = next as usize;
    }
    word
}
