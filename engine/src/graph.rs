//! Flat adjacency lists and the walks over them. Nothing here recurses, since the input sets the depth.

use std::collections::VecDeque;
use std::ops::Index;

use rustc_hash::FxHashMap;

/// A list of items for each key in `0..n`, in one allocation.
#[derive(Clone, Debug)]
pub(crate) struct Lists<T> {
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T> Default for Lists<T> {
    fn default() -> Self {
        Self { starts: vec![0], items: Vec::new() }
    }
}

impl<T: Copy> Lists<T> {
    /// Groups the pairs by key, keeping their order within each.
    pub fn group(keys: usize, pairs: impl IntoIterator<Item = (usize, T)>) -> Self {
        let pairs: Vec<(u32, T)> = pairs.into_iter().map(|(key, item)| (key as u32, item)).collect();
        let mut starts = vec![0u32; keys + 1];
        for &(key, _) in &pairs {
            starts[key as usize + 1] += 1;
        }
        for key in 0..keys {
            starts[key + 1] += starts[key];
        }
        let mut next = starts.clone();
        let mut items: Vec<T> = pairs.iter().map(|&(_, item)| item).collect();
        for (key, item) in pairs {
            items[next[key as usize] as usize] = item;
            next[key as usize] += 1;
        }
        Self { starts, items }
    }

    /// The lists of items that are already in order of key.
    pub fn of_sorted(keys: usize, items: Vec<T>, key: impl Fn(&T) -> usize) -> Self {
        let mut starts = vec![0u32; keys + 1];
        items.iter().for_each(|item| starts[key(item) + 1] += 1);
        (0..keys).for_each(|key| starts[key + 1] += starts[key]);
        Self { starts, items }
    }

    pub fn into_items(self) -> Vec<T> {
        self.items
    }

    /// Adds the list of the next key, and returns that key.
    pub fn push(&mut self, list: impl IntoIterator<Item = T>) -> usize {
        self.items.extend(list);
        self.starts.push(self.items.len() as u32);
        self.len() - 1
    }

    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// Every item, in order of key.
    pub fn items(&self) -> &[T] {
        &self.items
    }

    /// Where a key's list lies in `items`.
    #[inline]
    pub fn range(&self, key: usize) -> std::ops::Range<usize> {
        self.starts[key] as usize..self.starts[key + 1] as usize
    }

    pub fn iter(&self) -> impl Iterator<Item = &[T]> {
        (0..self.len()).map(|key| &self[key])
    }
}

impl<T: Copy> Index<usize> for Lists<T> {
    type Output = [T];

    #[inline]
    fn index(&self, key: usize) -> &[T] {
        &self.items[self.range(key)]
    }
}

/// Which of so many vertices the roots lead to. Breadth first, so that the look-ups of a large graph can overlap.
pub(crate) fn spread<I: Iterator<Item = u32>>(
    count: usize,
    mut queue: Vec<u32>,
    next: impl Fn(usize) -> I,
) -> Vec<bool> {
    let mut seen = vec![false; count];
    let mut is_new = |vertex: u32| !std::mem::replace(&mut seen[vertex as usize], true);
    queue.retain(|&root| is_new(root));
    let mut done = 0;
    while let Some(&vertex) = queue.get(done) {
        queue.extend(next(vertex as usize).filter(|&successor| is_new(successor)));
        done += 1;
    }
    seen
}

/// The successors of each vertex.
pub(crate) type Graph = Lists<u32>;

/// Strongly connected components, numbered so that every edge leads to the same or an earlier one.
#[derive(Debug)]
pub(crate) struct Components {
    pub of: Vec<u32>,
    pub members: Lists<u32>,
}

impl Graph {
    /// Tarjan's algorithm with an explicit stack.
    pub fn components(&self) -> Components {
        const NONE: u32 = u32::MAX;
        let mut of = vec![NONE; self.len()];
        let mut members = Lists::default();
        let mut low = vec![NONE; self.len()];
        let mut open: Vec<u32> = Vec::new();
        // Each frame holds a vertex, its depth in `open`, and the next edge to follow.
        let mut frames: Vec<(usize, u32, usize)> = Vec::new();
        for root in 0..self.len() {
            if low[root] != NONE {
                continue;
            }
            low[root] = 0;
            open.push(root as u32);
            frames.push((root, 0, 0));
            while let Some(&mut (vertex, depth, ref mut edge)) = frames.last_mut() {
                if let Some(&next) = self[vertex].get(*edge) {
                    let next = next as usize;
                    if low[next] == NONE {
                        low[next] = open.len() as u32;
                        open.push(next as u32);
                        frames.push((next, low[next], 0));
                        continue;
                    }
                    if of[next] == NONE {
                        low[vertex] = low[vertex].min(low[next]);
                    }
                    *edge += 1;
                    continue;
                }
                frames.pop();
                if low[vertex] == depth {
                    let component = members.push(open.drain(depth as usize..));
                    for &member in &members[component] {
                        of[member as usize] = component as u32;
                    }
                }
            }
        }
        Components { of, members }
    }

    pub fn reachable(&self, roots: impl IntoIterator<Item = usize>) -> Vec<bool> {
        spread(self.len(), roots.into_iter().map(|root| root as u32).collect(), |vertex| self[vertex].iter().copied())
    }

    /// A shortest closed walk through `origin`, as places in `items`.
    pub fn shortest_cycle(&self, origin: usize, components: &Components) -> Option<Vec<usize>> {
        let mut entered_by: FxHashMap<usize, (usize, usize)> = FxHashMap::default();
        let mut queue = VecDeque::from([origin]);
        while let Some(vertex) = queue.pop_front() {
            for edge in self.range(vertex) {
                let next = self.items[edge] as usize;
                if next == origin {
                    let steps = std::iter::successors(Some((vertex, edge)), |(at, _)| entered_by.get(at).copied());
                    let mut walk: Vec<usize> = steps.map(|(_, edge)| edge).collect();
                    walk.reverse();
                    return Some(walk);
                }
                if components.of[next] == components.of[origin] && !entered_by.contains_key(&next) {
                    entered_by.insert(next, (vertex, edge));
                    queue.push_back(next);
                }
            }
        }
        None
    }
}
