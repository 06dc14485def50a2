import { api } from '@/server/api';

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = api;
