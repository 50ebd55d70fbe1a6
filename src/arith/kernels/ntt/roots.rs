//! The primes of the transform, and their roots of unity.
//!
//! A node j of the transform's tree holds a remainder modulo x^(2h) - w(j)². Its children 2j and 2j + 1 hold those modulo
//! x^h - w(j) and x^h + w(j). The twiddle w(j) is a product of one root of unity for each bit of j.

use std::sync::OnceLock;

use super::doubles::Block;
use crate::arith::{Ring, Zp};

/// Each is just below 2^49, and is 1 modulo 2^32.
pub const PRIMES: [u64; 4] = [0x1_fffe_0000_0001, 0x1_fffc_0000_0001, 0x1_ffe7_0000_0001, 0x1_ffe1_0000_0001];
const TWOS: usize = 32;

/// For a node j: w(j), those of its children and of its grandchildren, and then w(8j), w(16j) and w(32j).
pub type Twiddles = [f64; 10];

/// How many layers below the node each of the [`Twiddles`] is.
const DEPTHS: [usize; 10] = [0, 1, 1, 2, 2, 2, 2, 3, 4, 5];

/// The twiddles of one direction.
pub struct Table {
    pub nodes: Vec<Twiddles>,
    /// The first seven twiddles, with nodes 0 to 7 side by side.
    pub lanes: [Block; 7],
}

pub struct Prime {
    pub zp: Zp,
    /// Of each earlier prime.
    pub inverses: [f64; PRIMES.len()],
    /// Entry b has the order 2^(b + 2), and is the square of the next. Their inverses follow.
    roots: [Vec<u64>; 2],
    tables: [OnceLock<[Table; 2]>; TWOS],
}

impl Prime {
    pub fn numbered(index: usize) -> &'static Prime {
        static ALL: [OnceLock<Prime>; PRIMES.len()] = [const { OnceLock::new() }; PRIMES.len()];
        ALL[index].get_or_init(|| {
            let (zp, order) = (Zp::new(PRIMES[index]), PRIMES[index] - 1);
            let nonsquare = (2..).find(|g| zp.pow(g, order / 2) != 1).expect("half of all residues are nonsquares");
            let finest = zp.pow(&nonsquare, order >> TWOS);
            let roots = [finest, zp.pow(&finest, order - 1)].map(|finest| {
                let mut roots = vec![finest; TWOS - 1];
                (0..TWOS - 2).rev().for_each(|b| roots[b] = zp.mul(&roots[b + 1], &roots[b + 1]));
                roots
            });
            let inverses = PRIMES.map(|q| zp.balanced(zp.inv(&zp.reduce(q)).unwrap_or(0)) as f64);
            Prime { zp, inverses, roots, tables: [const { OnceLock::new() }; TWOS] }
        })
    }

    /// Forward and inverse, for a power of two of nodes.
    pub fn tables(&self, nodes: usize) -> &[Table; 2] {
        let nodes = nodes.max(8);
        self.tables[nodes.ilog2() as usize].get_or_init(|| [0, 1].map(|side| self.table(&self.roots[side], nodes)))
    }

    fn table(&self, roots: &[u64], count: usize) -> Table {
        let zp = &self.zp;
        let mut nodes = vec![[1, 1, roots[0], 1, roots[0], roots[1], zp.mul(&roots[0], &roots[1]), 1, 1, 1]];
        for bit in 0..count.ilog2() as usize {
            for j in 0..1 << bit {
                nodes.push(std::array::from_fn(|i| zp.mul(&nodes[j][i], &roots[bit + DEPTHS[i]])));
            }
        }
        let nodes: Vec<Twiddles> = nodes.iter().map(|node| node.map(|w| zp.balanced(w) as f64)).collect();
        Table { lanes: std::array::from_fn(|i| Block(std::array::from_fn(|lane| nodes[lane][i]))), nodes }
    }
}
