export { bbcMicro as default } from "../../../emu/bbc/micro.ts";
