export { apricot as default } from "../../../emu/apricot/apricot.ts";
