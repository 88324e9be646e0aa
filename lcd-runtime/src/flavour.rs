//! One source for the blocking and the async drivers.
//!
//! Code that waits is written once, as async code inside [`flavoured!`]. The blocking copy has its
//! `async` and `.await` stripped, so that no state machine is left in flash.

/// Compiles items twice, as the modules `blocking` and `asynch`.
///
/// `#[uses(file::Item)]` imports another file's copy of an item, blocking or async to match. Inside:
///
/// - `io_fns!` wraps async functions, and `io!` stands for `.await`.
/// - `Io!(T)` is the return type of a function that only passes on another's future.
/// - `io_when!(possible, call)` is `io!` in a branch that is reached only if a constant holds. A plain
///   await there would link the call regardless, since the optimiser sees a state to resume in.
/// - `either!(blocking_macro, async_macro, tokens)` gives the tokens to one of two macros.
macro_rules! flavoured {
    (#[uses($($file:ident :: $item:ident),* $(,)?)] $($items:tt)*) => {
        #[allow(clippy::unused_unit)]
        pub(crate) mod blocking {
            #[allow(unused_imports)]
            use {super::*, crate::flavour::blocking::{Io, either, io, io_fns, io_when, *}};
            $(use super::$file::blocking::$item;)*
            crate::flavour::with_public_names!(BlockingBus [] $($items)*);
        }

        #[cfg(feature = "async")]
        #[allow(async_fn_in_trait)]
        pub(crate) mod asynch {
            #[allow(unused_imports)]
            use {super::*, crate::flavour::asynch::{Io, either, io, io_fns, io_when, *}};
            $(use super::$file::asynch::$item;)*
            crate::flavour::with_public_names!(AsyncBus [] $($items)*);
        }
    };
}

/// `for index in 0..count` with a count of at least 1. Tested at the end, a loop of one turn
/// disappears even where the compiler unrolls nothing to save space.
macro_rules! repeat {
    ($index:ident < $count:expr, $body:block) => {
        let mut $index = 0;
        loop {
            $body
            $index += 1;
            if $index >= $count {
                break;
            }
        }
    };
}

/// Rustdoc prints a bound as it is written, so there each `Transport` becomes the trait's public name.
#[cfg(doc)]
macro_rules! with_public_names {
    ($bus:ident [$($done:tt)*]) => { $($done)* };
    ($bus:ident [$($done:tt)*] : Transport $($rest:tt)*) => {
        crate::flavour::with_public_names!($bus [$($done)* : crate::bus::$bus] $($rest)*);
    };
    ($bus:ident [$($done:tt)*] $next:tt $($rest:tt)*) => {
        crate::flavour::with_public_names!($bus [$($done)* $next] $($rest)*);
    };
}

#[cfg(not(doc))]
macro_rules! with_public_names {
    ($bus:ident [] $($items:tt)*) => { $($items)* };
}

pub(crate) use {flavoured, repeat, with_public_names};

pub(crate) mod blocking {
    pub(crate) use embedded_hal::{delay::DelayNs, i2c::I2c, spi::SpiDevice};

    macro_rules! call {
        ($call:expr) => {
            $call
        };
    }

    macro_rules! strip_async {
        ($(
            $(#[$meta:meta])* async fn $name:ident $(<$generic:ident: $kind:path>)?
            ($($args:tt)*) $(-> $output:ty)?;
        )*) => {
            $($(#[$meta])* fn $name $(<$generic: $kind>)? ($($args)*) $(-> $output)?;)*
        };
        ($(
            $(#[$meta:meta])* $vis:vis async fn $name:ident $(<$($($generic:ident)+: $kind:path),+>)?
            ($($args:tt)*) $(-> $output:ty)?
            $(where $($bounded:ty: $bound:path,)+)? $body:block
        )*) => {$(
            $(#[$meta])* $vis fn $name $(<$($($generic)+: $kind),+>)? ($($args)*) $(-> $output)?
            $(where $($bounded: $bound,)+)? $body
        )*};
    }

    macro_rules! value {
        ($output:ty) => {
            $output
        };
    }

    macro_rules! call_when {
        ($possible:expr, $call:expr) => {
            $call
        };
    }

    macro_rules! first {
        ($blocking:ident, $asynch:ident, $($tokens:tt)*) => { $blocking! { $($tokens)* } };
    }

    pub(crate) use {
        call as io, call_when as io_when, first as either, strip_async as io_fns, value as Io,
    };
}

#[cfg(feature = "async")]
pub(crate) mod asynch {
    pub(crate) use embedded_hal_async::{delay::DelayNs, i2c::I2c, spi::SpiDevice};

    macro_rules! await_call {
        ($call:expr) => {
            $call.await
        };
    }

    macro_rules! keep_async {
        ($($functions:tt)*) => { $($functions)* };
    }

    macro_rules! future {
        ($output:ty) => {
            impl Future<Output = $output>
        };
    }

    macro_rules! await_when {
        ($possible:expr, $call:expr) => {{
            let mut future = core::pin::pin!($call);
            core::future::poll_fn(move |context| match const { $possible } {
                true => future.as_mut().poll(context),
                false => core::task::Poll::Pending,
            })
            .await
        }};
    }

    macro_rules! second {
        ($blocking:ident, $asynch:ident, $($tokens:tt)*) => { $asynch! { $($tokens)* } };
    }

    pub(crate) use {
        await_call as io, await_when as io_when, future as Io, keep_async as io_fns,
        second as either,
    };
}
