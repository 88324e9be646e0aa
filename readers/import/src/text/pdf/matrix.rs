//! The affine transforms that place text on a page.

/// `[a, b, c, d, e, f]`, as a PDF writes it.
#[derive(Clone, Copy)]
pub(super) struct Matrix(pub [f64; 6]);

impl Matrix {
    pub const IDENTITY: Self = Self::shift(0.0, 0.0);

    pub const fn shift(x: f64, y: f64) -> Self {
        Self([1.0, 0.0, 0.0, 1.0, x, y])
    }

    /// This transform, followed by `outer`.
    pub fn then(self, outer: Self) -> Self {
        let [a, b, c, d, e, f] = outer.0;
        let turn = |at: usize| {
            let (x, y) = (self.0[at], self.0[at + 1]);
            [x * a + y * c, x * b + y * d]
        };
        let [across, up, origin] = [0, 2, 4].map(turn);
        Self([across[0], across[1], up[0], up[1], origin[0] + e, origin[1] + f])
    }
}
