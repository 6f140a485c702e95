import { findLinkReferences, linkBytecode } from "./driver/solc-js/linker";

export { findLinkReferences, linkBytecode };
export default { findLinkReferences, linkBytecode };
export type { LibraryAddresses } from "./driver/solc-js/linker";
