//! A generator of one's own needs only its step.

use leaprand::generators::LinearStep;

/// L'Ecuyer's (1996) combined Tausworthe generator, whose polynomial has three factors.
pub(crate) struct Taus88;

impl LinearStep for Taus88 {
    const NAME: &'static str = "taus88";
    type State = [u32; 3];
    type Output = u32;

    fn step(s: &mut [u32; 3]) -> u32 {
        s[0] = ((s[0] & !1) << 12) ^ (((s[0] << 13) ^ s[0]) >> 19);
        s[1] = ((s[1] & !7) << 4) ^ (((s[1] << 2) ^ s[1]) >> 25);
        s[2] = ((s[2] & !15) << 17) ^ (((s[2] << 3) ^ s[2]) >> 11);
        s[0] ^ s[1] ^ s[2]
    }
}
