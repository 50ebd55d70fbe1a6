//! A group's action on some disjoint sets of its points, as a homomorphism that can be undone.

use super::{Group, Permutation};

pub struct Action {
    blocks: Vec<Vec<usize>>,
    /// The block of each point that is in one.
    owners: Vec<usize>,
    /// The group on the blocks and the points side by side, with the blocks first in its base.
    both: Group,
}

impl Action {
    /// `group` must permute the `blocks`.
    pub fn new(group: &Group, blocks: &[Vec<usize>]) -> Action {
        let (n, count) = (group.degree(), blocks.len());
        let mut owners = vec![0; n];
        blocks.iter().enumerate().for_each(|(i, block)| block.iter().for_each(|point| owners[*point] = i));
        let side_by_side = |element: &Permutation| {
            let on_blocks = blocks.iter().map(|block| owners[element.image(block[0])]);
            on_blocks.chain(element.images().map(|image| image + count)).collect()
        };
        let generators: Vec<Permutation> = group.generators().iter().map(side_by_side).collect();
        Action { blocks: blocks.to_vec(), both: Group::with_base(count + n, 0..count, &generators), owners }
    }

    /// The action on a union of orbits.
    pub fn on_points(group: &Group, points: &[usize]) -> Action {
        Action::new(group, &points.iter().map(|point| vec![*point]).collect::<Vec<_>>())
    }

    pub fn apply(&self, element: &Permutation) -> Permutation {
        self.blocks.iter().map(|block| self.owners[element.image(block[0])]).collect()
    }

    fn on_own_points(&self, both: &Permutation) -> Permutation {
        both.images().skip(self.blocks.len()).map(|image| image - self.blocks.len()).collect()
    }

    pub fn image(&self) -> Group {
        let on_blocks = |both: &Permutation| both.images().take(self.blocks.len()).collect();
        Group::new(self.blocks.len(), &self.both.generators().iter().map(on_blocks).collect::<Vec<_>>())
    }

    pub fn kernel(&self) -> Group {
        let kernel = self.both.stabilizer(self.blocks.len());
        let generators: Vec<_> = kernel.generators().iter().map(|both| self.on_own_points(both)).collect();
        Group::new(self.owners.len(), &generators)
    }

    /// An element with this image, which must be in [`Action::image`].
    pub fn lift(&self, image: &Permutation) -> Permutation {
        let target = image.images().chain(image.degree()..self.both.degree()).collect();
        self.on_own_points(&self.both.agreeing_with(&target, self.blocks.len()))
    }

    pub fn preimage(&self, subgroup: &Group) -> Group {
        let lifts: Vec<_> = subgroup.generators().iter().map(|image| self.lift(image)).collect();
        self.kernel().joined(&lifts)
    }
}
