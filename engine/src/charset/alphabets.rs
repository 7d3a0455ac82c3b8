//! Where two models meet, the sets of one may overlap those of the other. Both then move to a joint alphabet.

use super::{Atoms, CharSet};
use crate::interning::Names;

/// A listing of words spells out a set of up to so many characters. A larger one stands by its name.
const MAX_LISTED: usize = 256;

/// Whether a terminal stands for a set of characters.
pub fn has_sets(names: &Names) -> bool {
    names.iter().any(|name| CharSet::of_class_name(name).is_some())
}

/// The tokens of both, and the atoms of their characters and sets, in the order of their names.
pub fn joint(left: &Names, right: &Names) -> Names {
    let both = || left.iter().chain(right.iter());
    // The sets of one alphabet are disjoint, so they have few pieces, and splitting cannot pass its limit.
    let split = if has_sets(left) || has_sets(right) {
        Atoms::of(&both().filter_map(CharSet::of_name).collect::<Vec<_>>()).ok()
    } else {
        None
    };
    let atoms: Vec<String> = split.iter().flat_map(|split| &split.atoms).map(CharSet::name).collect();
    let kept = both().filter(|name| split.is_none() || CharSet::of_class_name(name).is_none());
    let mut all: Vec<&str> = kept.chain(atoms.iter().map(String::as_str)).collect();
    all.sort_unstable();
    let mut names = Names::default();
    for name in all {
        names.intern(name);
    }
    names
}

/// The characters of the sets that are small enough to list.
pub fn listed(names: &Names) -> Names {
    let small = names.iter().filter_map(CharSet::of_class_name).filter(|set| set.size() <= MAX_LISTED);
    let mut characters = Names::default();
    for set in small {
        for c in set.chars() {
            characters.intern(c.encode_utf8(&mut [0; 4]));
        }
    }
    characters
}

/// For each of `own`, those of `finer` that it stands for: itself, or the atoms of its set.
pub fn parts(own: &Names, finer: &Names) -> Vec<Vec<usize>> {
    let first_of = |(atom, name)| Some((atom, CharSet::of_name(name)?.chars().next()?));
    let firsts: Vec<(usize, char)> =
        if has_sets(own) { finer.iter().enumerate().filter_map(first_of).collect() } else { Vec::new() };
    let parts_of = |name: &str| match (finer.find(name), CharSet::of_class_name(name)) {
        (None, Some(set)) => firsts.iter().filter(|&&(_, first)| set.contains(first)).map(|&(atom, _)| atom).collect(),
        (same, _) => same.into_iter().collect(),
    };
    own.iter().map(parts_of).collect()
}
