// Written by `samewise generate`. Do not edit.
// @ts-nocheck
/* eslint-disable */
import { runtime } from "samewise/ajv-client/precompiled";
const { operations } = runtime;
const _1ounjca_xhdbpv = validate0;
const schema0 = {"type":"object","properties":{"tags":{"type":"array","items":{"type":"string"}}},"required":["tags"]};
const func0 = Object.prototype.hasOwnProperty;

function validate0(data, {instancePath="", parentData, parentDataProperty, rootData=data, dynamicAnchors={}}={}){
let vErrors = null;
let errors = 0;
const evaluated0 = validate0.evaluated;
if(evaluated0.dynamicProps){
evaluated0.props = undefined;
}
if(evaluated0.dynamicItems){
evaluated0.items = undefined;
}
if(data && typeof data == "object" && !Array.isArray(data)){
if((data.tags === undefined) || (!(func0.call(data, "tags")))){
const err0 = {instancePath,schemaPath:"#/required",keyword:"required",params:{missingProperty: "tags"},message:"must have required property '"+"tags"+"'"};
if(vErrors === null){
vErrors = [err0];
}
else {
vErrors.push(err0);
}
errors++;
}
if(data.tags !== undefined && func0.call(data, "tags")){
let data0 = data.tags;
if(Array.isArray(data0)){
const len0 = data0.length;
for(let i0=0; i0<len0; i0++){
if(typeof data0[i0] !== "string"){
const err1 = {instancePath:instancePath+"/tags/" + i0,schemaPath:"#/properties/tags/items/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err1];
}
else {
vErrors.push(err1);
}
errors++;
}
}
}
else {
const err2 = {instancePath:instancePath+"/tags",schemaPath:"#/properties/tags/type",keyword:"type",params:{type: "array"},message:"must be array"};
if(vErrors === null){
vErrors = [err2];
}
else {
vErrors.push(err2);
}
errors++;
}
}
}
else {
const err3 = {instancePath,schemaPath:"#/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err3];
}
else {
vErrors.push(err3);
}
errors++;
}
validate0.errors = vErrors;
return errors === 0;
}
validate0.evaluated = {"props":{"tags":true},"dynamicProps":false,"dynamicItems":false};

const _2jzozb_1nmufkm = validate1;
const schema1 = {"type":"object","properties":{"id":{"type":"string","pattern":"^-?\\d+$","x-native":"bigint","x-format":"integer"}},"required":["id"]};
const func4 = operations["createNativeCheck"]("bigint");
const pattern0 = new RegExp("^-?\\d+$", "u");

function validate1(data, {instancePath="", parentData, parentDataProperty, rootData=data, dynamicAnchors={}}={}){
let vErrors = null;
let errors = 0;
const evaluated0 = validate1.evaluated;
if(evaluated0.dynamicProps){
evaluated0.props = undefined;
}
if(evaluated0.dynamicItems){
evaluated0.items = undefined;
}
if(data && typeof data == "object" && !Array.isArray(data)){
if((data.id === undefined) || (!(func0.call(data, "id")))){
const err0 = {instancePath,schemaPath:"#/required",keyword:"required",params:{missingProperty: "id"},message:"must have required property '"+"id"+"'"};
if(vErrors === null){
vErrors = [err0];
}
else {
vErrors.push(err0);
}
errors++;
}
if(data.id !== undefined && func0.call(data, "id")){
let data0 = data.id;
const message0 = func4(data0);
if(message0 !== undefined){
const err1 = {instancePath:instancePath+"/id",schemaPath:"#/properties/id/x-native",keyword:"x-native",params:{},message:message0};
if(vErrors === null){
vErrors = [err1];
}
else {
vErrors.push(err1);
}
errors++;
}
if(typeof data0 === "string"){
if(!pattern0.test(data0)){
const err2 = {instancePath:instancePath+"/id",schemaPath:"#/properties/id/pattern",keyword:"pattern",params:{format: "integer"},message:"Is not in the expected format"};
if(vErrors === null){
vErrors = [err2];
}
else {
vErrors.push(err2);
}
errors++;
}
}
else {
const err3 = {instancePath:instancePath+"/id",schemaPath:"#/properties/id/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err3];
}
else {
vErrors.push(err3);
}
errors++;
}
}
}
else {
const err4 = {instancePath,schemaPath:"#/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err4];
}
else {
vErrors.push(err4);
}
errors++;
}
validate1.errors = vErrors;
return errors === 0;
}
validate1.evaluated = {"props":{"id":true},"dynamicProps":false,"dynamicItems":false};

const _7jp0k6_1c7i9c0 = validate2;
const schema2 = {"type":"object","properties":{"file":{"type":"object","x-native":"file","x-checks":[{"name":"fileSize","max":9}]}},"required":["file"],"x-form":true};
const func7 = operations["createNativeCheck"]("file");
const func8 = operations["createCheck"]({"name":"fileSize","max":9});

function validate2(data, {instancePath="", parentData, parentDataProperty, rootData=data, dynamicAnchors={}}={}){
let vErrors = null;
let errors = 0;
const evaluated0 = validate2.evaluated;
if(evaluated0.dynamicProps){
evaluated0.props = undefined;
}
if(evaluated0.dynamicItems){
evaluated0.items = undefined;
}
if(data && typeof data == "object" && !Array.isArray(data)){
if((data.file === undefined) || (!(func0.call(data, "file")))){
const err0 = {instancePath,schemaPath:"#/required",keyword:"required",params:{missingProperty: "file"},message:"must have required property '"+"file"+"'"};
if(vErrors === null){
vErrors = [err0];
}
else {
vErrors.push(err0);
}
errors++;
}
if(data.file !== undefined && func0.call(data, "file")){
let data0 = data.file;
if(!(data0 && typeof data0 == "object" && !Array.isArray(data0))){
const err1 = {instancePath:instancePath+"/file",schemaPath:"#/properties/file/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err1];
}
else {
vErrors.push(err1);
}
errors++;
}
const message0 = func7(data0);
if(message0 !== undefined){
const err2 = {instancePath:instancePath+"/file",schemaPath:"#/properties/file/x-native",keyword:"x-native",params:{},message:message0};
if(vErrors === null){
vErrors = [err2];
}
else {
vErrors.push(err2);
}
errors++;
}
const message1 = func8(data0);
if(message1 !== undefined){
const err3 = {instancePath:instancePath+"/file",schemaPath:"#/properties/file/x-checks",keyword:"x-checks",params:{},message:message1};
if(vErrors === null){
vErrors = [err3];
}
else {
vErrors.push(err3);
}
errors++;
}
}
}
else {
const err4 = {instancePath,schemaPath:"#/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err4];
}
else {
vErrors.push(err4);
}
errors++;
}
validate2.errors = vErrors;
return errors === 0;
}
validate2.evaluated = {"props":{"file":true},"dynamicProps":false,"dynamicItems":false};

const _lkginz_7b89tq = validate3;
const schema3 = {"type":"object","properties":{"name":{"type":"string","minLength":2,"x-after":{"steps":[{"name":"trim"}],"schema":{"minLength":2,"maxLength":9}}},"price":{"type":"number","x-checks":[{"name":"nearMultipleOf","divisor":0.01}]},"at":{"type":"string","pattern":"^(?:\\d{4}|[+-]\\d{6})-\\d\\d-\\d\\d","x-native":"date","x-format":"date"},"site":{"type":"string","pattern":":","x-format":"url","x-checks":[{"name":"trimmedUrl"}]}},"required":["name","price","at","site"]};
const func14 = operations["createSteps"]([{"name":"trim"}]);
const func15 = runtime.ucs2length;
const func19 = operations["createCheck"]({"name":"nearMultipleOf","divisor":0.01});
const func21 = operations["createNativeCheck"]("date");
const func23 = operations["createCheck"]({"name":"trimmedUrl"});
const obj0 = operations.FAILED;
const pattern1 = new RegExp("^(?:\\d{4}|[+-]\\d{6})-\\d\\d-\\d\\d", "u");
const pattern2 = new RegExp(":", "u");

function validate3(data, {instancePath="", parentData, parentDataProperty, rootData=data, dynamicAnchors={}}={}){
let vErrors = null;
let errors = 0;
const evaluated0 = validate3.evaluated;
if(evaluated0.dynamicProps){
evaluated0.props = undefined;
}
if(evaluated0.dynamicItems){
evaluated0.items = undefined;
}
if(data && typeof data == "object" && !Array.isArray(data)){
if((data.name === undefined) || (!(func0.call(data, "name")))){
const err0 = {instancePath,schemaPath:"#/required",keyword:"required",params:{missingProperty: "name"},message:"must have required property '"+"name"+"'"};
if(vErrors === null){
vErrors = [err0];
}
else {
vErrors.push(err0);
}
errors++;
}
if((data.price === undefined) || (!(func0.call(data, "price")))){
const err1 = {instancePath,schemaPath:"#/required",keyword:"required",params:{missingProperty: "price"},message:"must have required property '"+"price"+"'"};
if(vErrors === null){
vErrors = [err1];
}
else {
vErrors.push(err1);
}
errors++;
}
if((data.at === undefined) || (!(func0.call(data, "at")))){
const err2 = {instancePath,schemaPath:"#/required",keyword:"required",params:{missingProperty: "at"},message:"must have required property '"+"at"+"'"};
if(vErrors === null){
vErrors = [err2];
}
else {
vErrors.push(err2);
}
errors++;
}
if((data.site === undefined) || (!(func0.call(data, "site")))){
const err3 = {instancePath,schemaPath:"#/required",keyword:"required",params:{missingProperty: "site"},message:"must have required property '"+"site"+"'"};
if(vErrors === null){
vErrors = [err3];
}
else {
vErrors.push(err3);
}
errors++;
}
if(data.name !== undefined && func0.call(data, "name")){
let data0 = data.name;
const changed0 = func14(data0);
if(changed0 === obj0){
const err4 = {instancePath:instancePath+"/name",schemaPath:"#/properties/name/x-after",keyword:"x-after",params:{},message:"Is not valid"};
if(vErrors === null){
vErrors = [err4];
}
else {
vErrors.push(err4);
}
errors++;
}
else {
if(typeof changed0 === "string"){
if(func15(changed0) > 9){
const err5 = {instancePath:instancePath+"/name",schemaPath:"#/properties/name/x-after/schema/maxLength",keyword:"maxLength",params:{limit: 9},message:"must NOT have more than 9 characters"};
if(vErrors === null){
vErrors = [err5];
}
else {
vErrors.push(err5);
}
errors++;
}
if(func15(changed0) < 2){
const err6 = {instancePath:instancePath+"/name",schemaPath:"#/properties/name/x-after/schema/minLength",keyword:"minLength",params:{limit: 2},message:"must NOT have fewer than 2 characters"};
if(vErrors === null){
vErrors = [err6];
}
else {
vErrors.push(err6);
}
errors++;
}
}
}
if(typeof data0 === "string"){
if(func15(data0) < 2){
const err7 = {instancePath:instancePath+"/name",schemaPath:"#/properties/name/minLength",keyword:"minLength",params:{limit: 2},message:"must NOT have fewer than 2 characters"};
if(vErrors === null){
vErrors = [err7];
}
else {
vErrors.push(err7);
}
errors++;
}
}
else {
const err8 = {instancePath:instancePath+"/name",schemaPath:"#/properties/name/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err8];
}
else {
vErrors.push(err8);
}
errors++;
}
}
if(data.price !== undefined && func0.call(data, "price")){
let data1 = data.price;
if(!((typeof data1 == "number") && (isFinite(data1)))){
const err9 = {instancePath:instancePath+"/price",schemaPath:"#/properties/price/type",keyword:"type",params:{type: "number"},message:"must be number"};
if(vErrors === null){
vErrors = [err9];
}
else {
vErrors.push(err9);
}
errors++;
}
const message0 = func19(data1);
if(message0 !== undefined){
const err10 = {instancePath:instancePath+"/price",schemaPath:"#/properties/price/x-checks",keyword:"x-checks",params:{},message:message0};
if(vErrors === null){
vErrors = [err10];
}
else {
vErrors.push(err10);
}
errors++;
}
}
if(data.at !== undefined && func0.call(data, "at")){
let data2 = data.at;
const message1 = func21(data2);
if(message1 !== undefined){
const err11 = {instancePath:instancePath+"/at",schemaPath:"#/properties/at/x-native",keyword:"x-native",params:{},message:message1};
if(vErrors === null){
vErrors = [err11];
}
else {
vErrors.push(err11);
}
errors++;
}
if(typeof data2 === "string"){
if(!pattern1.test(data2)){
const err12 = {instancePath:instancePath+"/at",schemaPath:"#/properties/at/pattern",keyword:"pattern",params:{format: "date"},message:"Is not in the expected format"};
if(vErrors === null){
vErrors = [err12];
}
else {
vErrors.push(err12);
}
errors++;
}
}
else {
const err13 = {instancePath:instancePath+"/at",schemaPath:"#/properties/at/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err13];
}
else {
vErrors.push(err13);
}
errors++;
}
}
if(data.site !== undefined && func0.call(data, "site")){
let data3 = data.site;
const message2 = func23(data3);
if(message2 !== undefined){
const err14 = {instancePath:instancePath+"/site",schemaPath:"#/properties/site/x-checks",keyword:"x-checks",params:{},message:message2};
if(vErrors === null){
vErrors = [err14];
}
else {
vErrors.push(err14);
}
errors++;
}
if(typeof data3 === "string"){
if(!pattern2.test(data3)){
const err15 = {instancePath:instancePath+"/site",schemaPath:"#/properties/site/pattern",keyword:"pattern",params:{format: "url"},message:"Is not in the expected format"};
if(vErrors === null){
vErrors = [err15];
}
else {
vErrors.push(err15);
}
errors++;
}
}
else {
const err16 = {instancePath:instancePath+"/site",schemaPath:"#/properties/site/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err16];
}
else {
vErrors.push(err16);
}
errors++;
}
}
}
else {
const err17 = {instancePath,schemaPath:"#/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err17];
}
else {
vErrors.push(err17);
}
errors++;
}
validate3.errors = vErrors;
return errors === 0;
}
validate3.evaluated = {"props":{"name":true,"price":true,"at":true,"site":true},"dynamicProps":false,"dynamicItems":false};

export default { _1ounjca_xhdbpv, _2jzozb_1nmufkm, _7jp0k6_1c7i9c0, _lkginz_7b89tq };
